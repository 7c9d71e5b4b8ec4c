"""One folder for each lab: its tasks, mistakes, experiments, worked example and questions."""
