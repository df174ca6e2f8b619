"""The kernel as a real process, started from the specification that `kernel install` writes."""

from pathlib import Path

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

from cliffrepl.frontends.cli import main

ROOT = Path(__file__).parents[3]
PATIENCE = 60


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("jupyter")
    assert main(["kernel", "install", "--prefix", str(prefix)]) == 0
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
        patch.setenv("JUPYTER_RUNTIME_DIR", str(prefix / "runtime"))
        patch.setenv("PYTHONPATH", str(ROOT))
        yield


@pytest.fixture(scope="module")
def kernel(installed):
    manager, client = start_new_kernel(kernel_name="cliffrepl", startup_timeout=PATIENCE)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def execute(client, code, on_output=None):
    outputs = []

    def collect(message):
        if message["msg_type"] in ("display_data", "stream", "error"):
            outputs.append(message["content"])
            if on_output:
                on_output(message["content"])

    reply = client.execute_interactive(
        code, output_hook=collect, timeout=PATIENCE, stop_on_error=False
    )
    return reply["content"], outputs


def test_results_are_typeset_and_errors_name_their_place(kernel):
    reply, (value, error, text) = execute(kernel[1], 'alpha/2*e1;\n1/0; printf("on");')
    assert value["data"]["text/plain"] == "1/2*alpha*e1"
    assert r"\alpha" in value["data"]["text/latex"]
    assert ":2:2: Error, numeric exception: division by zero" in error["traceback"][0]
    assert text == {"name": "stdout", "text": "on"}
    assert reply["status"] == "error"


def test_warnings_can_be_hidden(kernel):
    _, outputs = execute(kernel[1], 'WARNING("a"); interface(warnlevel = 0): WARNING("b"); restart')
    assert [output["text"].split()[-1] for output in outputs] == ["a"]


def test_output_streams_and_an_interrupt_loses_nothing(kernel):
    manager, client = kernel
    reply, _ = execute(
        client,
        'kept := 7: printf("started"); do od;',
        lambda output: "text" in output and manager.interrupt_kernel(),
    )
    assert reply["evalue"] == "interrupted"
    assert execute(client, "kept")[1][0]["data"]["text/plain"] == "7"


def test_completion_and_inspection(kernel):
    _, client = kernel

    def ask(request, *arguments):
        return request(*arguments, reply=True, timeout=PATIENCE)["content"]

    execute(client, "rotor := 1+e1we2:")
    completed = ask(client.complete, "x := roto")
    assert (completed["matches"], completed["cursor_start"]) == (["rotor"], 5)
    assert "cmul(u, v, ...)" in ask(client.inspect, "cmul(e1, ")["data"]["text/plain"]
    assert ask(client.inspect, "rotor", 2)["data"]["text/plain"] == "rotor := 1+e1we2"
    assert not ask(client.inspect, "no_such_name")["found"]


def test_the_example_notebook_gives_the_results_stored_in_it(installed):
    def results(notebook):
        outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
        return [output.get("text") or output["data"]["text/plain"] for output in outputs]

    notebook = nbformat.read(ROOT / "scripts" / "examples" / "rotations.ipynb", as_version=4)
    stored = results(notebook)
    assert "true" in stored
    assert results(NotebookClient(notebook, timeout=PATIENCE).execute()) == stored
