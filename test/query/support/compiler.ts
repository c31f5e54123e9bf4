import { join } from "node:path";
import ts from "typescript";

export const ROOT = join(__dirname, "..", "..", "..");

/** Parsing the standard library is most of a small compilation, so all programs share their source files. */
const parsed = new Map<string, ts.SourceFile | undefined>();

/**
 * Compiles files with the project's build settings and no ambient types, so that Node's are not in reach.
 * @returns The compiler's complaints, which are empty text if there are none.
 */
export function compile(files: readonly string[], overrides: ts.CompilerOptions): string {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.build.json"), ts.sys.readFile);
  const build = ts.parseJsonConfigFileContent(config, { ...ts.sys, readDirectory: () => [] }, ROOT).options;
  const options = { ...build, types: [], ...overrides };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes("/typescript/lib/")) return getSourceFile(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  const program = ts.createProgram(files, options, host);
  return ts.formatDiagnostics([...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics], host);
}
