"""Voila compiles its page's templates anew for every visitor. Here that is done once."""

import jinja2
import voila.notebook_renderer
from jinja2.bccache import Bucket
from voila.exporter import VoilaExporter


class _CompiledTemplates(jinja2.BytecodeCache):
    """Jinja itself drops an entry whose source has changed."""

    def __init__(self) -> None:
        self._compiled: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key in self._compiled:
            bucket.bytecode_from_string(self._compiled[bucket.key])

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._compiled[bucket.key] = bucket.bytecode_to_string()


class _Exporter(VoilaExporter):  # type: ignore[misc]
    _compiled = _CompiledTemplates()

    @property
    def environment(self) -> jinja2.Environment:
        environment: jinja2.Environment = super().environment
        environment.bytecode_cache = self._compiled
        return environment


def keep_compiled_templates() -> None:
    voila.notebook_renderer.VoilaExporter = _Exporter  # Voila has no setting for its exporter
