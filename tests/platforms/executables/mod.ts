// Offline executables beyond this machine. One process runs all of it, so that the release is built once.
import "./release.ts";
import "./arm64.ts";
import "./restricted.ts";
import "./first_release.ts";
import "./other_runtimes.ts";
