package org.bed.knime.benchmarks.speed;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A Python program in {@code benchmarks/python}, and the variable that names its interpreter. */
enum Script {
  NUMPY("numpy_gradient.py"),
  SCIPY("drive_scipy.py"),
  EMCEE("drive_emcee.py"),
  PYRO("drive_pyro.py"),
  PYAPPROX("drive_pyapprox.py");

  private final String file;

  Script(String file) {
    this.file = file;
  }

  /** The running program; empty if the interpreter or a package that it imports is missing. */
  Optional<Contender> start() {
    return PythonWorker.start(command());
  }

  /** The interpreter and the program. */
  List<String> command() {
    String python = System.getenv().getOrDefault(variable(), "python3");
    return List.of(python, Path.of("benchmarks", "python", file).toString());
  }

  /** What a row says in place of a figure. */
  String absence() {
    return "not measured: set " + variable() + " to a Python that has the package";
  }

  private String variable() {
    return name() + "_PYTHON";
  }
}
