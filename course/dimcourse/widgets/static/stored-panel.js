// A Panel whose whole state is one entry of the browser's storage.
export default {
  render({ model, el }) {
    const { key } = model.get("settings");
    const store = {
      load: () => storage.get(key),
      save: ({ state }) => storage.set(key, state || null),
      context: () => ({}),
      draftKey: () => `${key}.draft`,
    };
    new Panel(model, el, store).act("show");
  },
};
