"""A headless Chromium, driven through its DevTools protocol on a pipe."""

import base64
import json
import os
import select
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

NAMES = ["chromium", "chromium-browser", "google-chrome"]
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
]
PATIENCE_SECONDS = 120


class Browser:
    """One tab. It notes each request that a page makes, and each error that it reports."""

    def __init__(self, commands: int, replies: int) -> None:
        self.requests: list[str] = []
        self.errors: list[str] = []
        self._commands = os.fdopen(commands, "wb")
        self._replies = replies
        self._unread = b""
        self._sent = 0
        self._is_loaded = False
        self._session: dict[str, str] = {}
        target = self.send("Target.createTarget", url="about:blank")["targetId"]
        attached = self.send("Target.attachToTarget", targetId=target, flatten=True)
        self._session = {"sessionId": attached["sessionId"]}
        for domain in ["Page", "Runtime", "Network", "Log"]:
            self.send(f"{domain}.enable")
        self.resize(1600, 900)

    def send(self, method: str, **parameters: object) -> Any:
        self._sent += 1
        message = {"id": self._sent, "method": method, "params": parameters, **self._session}
        self._commands.write(json.dumps(message).encode() + b"\0")
        self._commands.flush()
        while (reply := self._receive()).get("id") != self._sent:
            pass
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def _receive(self) -> Any:
        while b"\0" not in self._unread:
            ready, _, _ = select.select([self._replies], [], [], PATIENCE_SECONDS)
            chunk = os.read(self._replies, 1 << 20) if ready else b""
            if not chunk:
                raise RuntimeError("Chromium does not answer")
            self._unread += chunk
        text, self._unread = self._unread.split(b"\0", 1)
        message = json.loads(text)
        details = message.get("params", {})
        match message.get("method"):
            case "Page.loadEventFired":
                self._is_loaded = True
            case "Network.requestWillBeSent":
                self.requests.append(details["request"]["url"])
            case "Runtime.exceptionThrown":
                self.errors.append(describe(details["exceptionDetails"]))
            case "Log.entryAdded":
                self.errors.append(details["entry"]["text"])
        return message

    def resize(self, width: int, height: int) -> None:
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.send("Emulation.setDeviceMetricsOverride", **size)

    def open(self, page: Path, fragment: str = "") -> None:
        for address in ["about:blank", page.as_uri() + fragment]:
            self.requests.clear()
            self._is_loaded = False
            self.send("Page.navigate", url=address)
            while not self._is_loaded:
                self._receive()

    def evaluate(self, expression: str) -> Any:
        reply = self.send("Runtime.evaluate", expression=expression, returnByValue=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(describe(reply["exceptionDetails"]))
        return reply["result"].get("value")

    def texts(self, selector: str) -> list[str]:
        """The text of each element that matches."""
        found = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return [str(text) for text in self.evaluate(f"{found}.map((e) => e.textContent)")]

    def press(self, *keys: str) -> None:
        for key in keys:
            for kind in ["keyDown", "keyUp"]:
                self.send("Input.dispatchKeyEvent", type=kind, key=key)

    def click(self, selector: str) -> None:
        found = f"document.querySelector({json.dumps(selector)})"
        box = self.evaluate(f"{found}.getBoundingClientRect().toJSON()")
        place = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        for kind in ["mousePressed", "mouseReleased"]:
            self.send("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **place)

    def screenshot(self) -> bytes:
        return base64.b64decode(self.send("Page.captureScreenshot")["data"])


def describe(exception: Any) -> str:
    return str(exception.get("exception", {}).get("description", exception["text"]))


@contextmanager
def browser() -> Iterator[Browser]:
    program = next(filter(None, map(shutil.which, NAMES)), None)
    if program is None:
        sys.exit(f"none of {', '.join(NAMES)} is on the PATH")
    # Chromium will not start as root with its sandbox.
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    (its_input, commands), (replies, its_output) = os.pipe(), os.pipe()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        # It reads commands from descriptor 3, and replies on 4.
        with_pipes = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        command = [*with_pipes, program, *FLAGS, *as_root, f"--user-data-dir={profile}"]
        with subprocess.Popen(command, stdin=its_input, stdout=its_output) as process:
            os.close(its_input)
            os.close(its_output)
            try:
                yield Browser(commands, replies)
            finally:
                process.terminate()
                os.close(replies)
