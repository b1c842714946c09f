"""As much of GDB's remote protocol as it takes to work QEMU from outside the firmware."""

import socket

# QEMU's packets hold 4,096 characters.
BLOCK = 1024


class Debugger:
    def __init__(self, connection: socket.socket) -> None:
        self.connection = connection
        self.unread = b""

    def request(self, command: str) -> str:
        self.connection.sendall(f"${command}#{sum(command.encode()) % 256:02x}".encode())
        return self.receive()

    def receive(self) -> str:
        while (end := self.unread.find(b"#")) < 0 or len(self.unread) < end + 3:
            if not (more := self.connection.recv(65536)):
                raise ValueError("QEMU stopped")
            self.unread += more
        packet, self.unread = self.unread[self.unread.index(b"$") + 1 : end], self.unread[end + 3 :]
        self.connection.sendall(b"+")
        return packet.decode()

    def order(self, command: str) -> None:
        if (reply := self.request(command)) != "OK":
            raise ValueError(f"QEMU answered {command[:20]} with {reply!r}")

    def monitor(self, command: str) -> str:
        """Runs a command of QEMU's monitor, and returns what it printed."""
        reply, printed = self.request(f"qRcmd,{command.encode().hex()}"), b""
        while reply != "OK":
            printed += bytes.fromhex(reply[1:])
            reply = self.receive()
        return printed.decode()

    def read(self, address: int, length: int) -> bytes:
        end = address + length
        blocks = (self.request(f"m{at:x},{min(BLOCK, end - at):x}") for at in range(address, end, BLOCK))
        return bytes.fromhex("".join(blocks))

    def write(self, address: int, data: bytes) -> None:
        for offset in range(0, len(data), BLOCK):
            block = data[offset : offset + BLOCK]
            self.order(f"M{address + offset:x},{len(block):x}:{block.hex()}")

    def run_until_read(self, address: int) -> None:
        """Stops before the instruction that reads `address`. The next instruction runs even if it does so."""
        self.request("s")
        self.order(f"Z3,{address:x},1")
        self.request("c")
        self.order(f"z3,{address:x},1")
