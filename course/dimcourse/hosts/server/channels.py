"""A page's connection to its kernel."""

from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler


class ChannelsHandler(VoilaKernelWebsocketHandler):  # type: ignore[misc]
    async def open(self, kernel_id: str) -> None:
        # A reply follows the kernel's "busy" at once, and TCP would hold it until that is acknowledged.
        self.set_nodelay(True)
        await super().open(kernel_id)

    def get_compression_options(self) -> dict[str, int]:
        """Drawings shrink to a fifth, which a class on one wireless network needs."""
        return {"compression_level": 1}
