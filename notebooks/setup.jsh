// Loads the library into a notebook, whose first code cell is: %load setup.jsh

if (!new File("../build/lib/twolayer.jar").isFile())
  throw new IllegalStateException(
      "The library is not built. Run ./run build in the project's folder, then this cell again.");

%jars ../build/lib/*.jar

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.*;
import tech.tablesaw.api.Table;
import twolayer.analysis.*;
import twolayer.channel.*;
import twolayer.code.*;
import twolayer.io.*;
import twolayer.math.*;
import twolayer.paper.*;
import twolayer.report.*;
import twolayer.scheme.*;
import twolayer.search.*;
import twolayer.simulation.*;

Notebook.install(getKernelInstance());
