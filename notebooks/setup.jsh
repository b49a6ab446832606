// Loads the library into a notebook, whose first code cell is: %load setup.jsh

if (!new File("../build/lib/twolayer.jar").isFile())
  throw new IllegalStateException("The library is not built yet. Run ./run build in the project's folder, then run this cell again.");

%jars ../build/lib/*.jar

import java.nio.file.Path;
import java.util.stream.*;
import tech.tablesaw.api.Table;

try (var jar = new java.util.jar.JarFile("../build/lib/twolayer.jar")) {
  for (var name : "math channel code scheme analysis simulation search io report paper".split(" "))
    if (jar.stream().anyMatch(e -> e.getName().matches("twolayer/" + name + "/[A-Z].*class")))
      eval("import twolayer." + name + ".*;");
  if (jar.getEntry("twolayer/report/Notebook.class") != null)
    eval("twolayer.report.Notebook.install(getKernelInstance());");
}
