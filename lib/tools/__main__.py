import os, sys, time
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from tools import notebook
from tools.project import BUILD

t = os.times()
for path in notebook.named(sys.argv[2:]) or notebook.numbered():
    nb, start = notebook.read(path), time.time()
    before = os.times()
    os.environ["TWOLAYER_REPORT"] = str(BUILD / "report")
    try:
        NotebookClient(nb, kernel_name="java", startup_timeout=300, resources={"metadata": {"path": path.parent}}).execute(stderr=-3)
    except CellExecutionError as error:
        sys.exit(f"{path.name}: {error}")
    notebook.tidy(nb)
    notebook.save(nb, path)
    t = os.times()
    print(f"{path.name}: {time.time() - start:.0f} s, {t.children_user + t.children_system - before.children_user - before.children_system:.0f} s of CPU")
