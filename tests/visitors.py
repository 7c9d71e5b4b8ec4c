"""A visitor without a browser, who exchanges the same messages with the server as a page does."""

import asyncio
import json
import re
import uuid

from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

PATIENCE = 120


async def fetch(url, **options):
    client = AsyncHTTPClient(max_clients=100)
    return await client.fetch(url, raise_error=False, request_timeout=PATIENCE, **options)


class Visitor:
    def __init__(self, site, token=""):
        self.site, self.state = site, None
        self.headers = {"Authorization": f"token {token}"} if token else {}

    async def open(self, notebook):
        page = await fetch(f"{self.site}/voila/render/{notebook}", headers=self.headers)
        page.rethrow()
        self.cookies = dict(line.split(";")[0].split("=", 1) for line in page.headers.get_list("Set-Cookie"))
        self.kernel = re.search(r'"kernelId": "([^"]+)"', page.body.decode())[1]
        self.session = uuid.uuid4().hex
        address = f"ws{self.site[4:]}/api/kernels/{self.kernel}/channels?session_id={self.session}"
        self.socket = await websocket_connect(
            HTTPRequest(address, headers=self.headers, request_timeout=PATIENCE)
        )

        control = uuid.uuid4().hex
        self.send(
            "comm_open", {"comm_id": control, "target_name": "jupyter.widget.control", "data": {}}, "1.0.0"
        )
        self.send("comm_msg", {"comm_id": control, "data": {"method": "request_states"}})
        widgets = (await self.receive(lambda data: "states" in data))["states"]
        self.exercise = next(
            key for key, widget in widgets.items() if "lab" in widget["state"].get("settings", ())
        )

    def send(self, kind, content, version=None):
        header = {"msg_id": uuid.uuid4().hex, "msg_type": kind, "session": self.session, "version": "5.3"}
        message = {"header": header, "parent_header": {}, "content": content, "channel": "shell"}
        self.socket.write_message(json.dumps(message | {"metadata": {"version": version} if version else {}}))

    async def receive(self, is_wanted):
        async with asyncio.timeout(PATIENCE):
            while not is_wanted(
                data := json.loads(await self.socket.read_message())["content"].get("data", {})
            ):
                pass
        return data

    async def act(self, action, value="", **form):
        ticket = uuid.uuid4().hex
        request = {"action": action, "value": value, "form": form, "state": self.state}
        content = {"ticket": ticket, "request": request, "have": [], "names": []}
        self.send("comm_msg", {"comm_id": self.exercise, "data": {"method": "custom", "content": content}})
        reply = (await self.receive(lambda data: data.get("content", {}).get("ticket") == ticket))["content"]
        self.state = reply["state"] or self.state
        return reply

    async def leave(self, *, politely=True):
        """A page that is closed or reloaded says so. One that loses its network does not."""
        self.socket.close()
        if politely:
            xsrf = self.cookies["_xsrf"]
            headers = self.headers | {"Cookie": f"_xsrf={xsrf}", "X-XSRFToken": xsrf}
            (
                await fetch(
                    f"{self.site}/voila/api/shutdown/{self.kernel}", method="POST", body="", headers=headers
                )
            ).rethrow()
