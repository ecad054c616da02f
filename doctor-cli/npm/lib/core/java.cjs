// Finds the Javas that may run Bundle Doctor, and the command line for each.
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

/** @typedef {{ java: string, args: string[], env: NodeJS.ProcessEnv, hasCache: boolean }} Launch */

const RUNTIME = `bundle-doctor-${process.platform}-${process.arch}`;
const JAVA = process.platform === 'win32' ? 'java.exe' : 'java';
const HOME = path.join(__dirname, '..', '..');
const JARS = path.join(HOME, 'jars');
const FROM_JARS = ['-jar', path.join(JARS, 'doctor.jar')];

/** Java itself exits with 1 when it cannot start, so the program reports a failed gate as this. */
const FAILED = 21;

/** @param {string} folder */
const buildOf = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')).doctorBuild;

/** Returns the runtime package's Java, with its options and what it starts. One of another build has stale classes. */
function bundled() {
  let folder;
  try {
    folder = path.dirname(require.resolve(`${RUNTIME}/package.json`));
  } catch {
    return [];
  }
  const java = path.join(folder, 'runtime', 'bin', JAVA);
  if (buildOf(folder) !== buildOf(HOME)) return [{ java, options: [], start: FROM_JARS }];
  const cache = path.join(folder, 'doctor.aot');
  return [
    {
      java,
      options: fs.existsSync(cache) ? [`@${path.join(folder, 'jvm.options')}`, `-XX:AOTCache=${cache}`] : [],
      start: [`-Ddoctor.jars=${JARS}`, '-m', 'dev.bundledoctor/dev.bundledoctor.cli.internal.start.Main'],
    },
  ];
}

function machines() {
  const atHome = process.env.JAVA_HOME && path.join(process.env.JAVA_HOME, 'bin', JAVA);
  return { java: atHome && fs.existsSync(atHome) ? atHome : JAVA, options: [], start: FROM_JARS };
}

/** In the C locale, Java cannot open a file whose name is not ASCII. A locale that is set but not installed ends as C too. */
function fallsBackToAscii() {
  const { stdout, stderr } = spawnSync('locale', ['charmap'], { encoding: 'utf8' });
  return !stdout || Boolean(stderr) || /^ANSI|ASCII/.test(stdout);
}

/**
 * Returns the ways to start it, the best first.
 * @param {string[]} args
 * @param {string[]} flags for the JVM
 * @returns {Launch[]}
 */
function launches(args, flags) {
  const { env } = process;
  const own = `${env.JAVA_OPTS ?? ''} ${env.DOCTOR_JAVA_OPTS ?? ''}`.split(/\s+/).filter(Boolean);
  const choosesCollector = /-XX:\+Use\w+GC/.test(`${own} ${env.JAVA_TOOL_OPTIONS} ${env.JDK_JAVA_OPTIONS}`);
  const isPlainLocale = process.platform === 'linux' && fallsBackToAscii();
  return [...bundled(), machines()].map(({ java, options, start }) => ({
    java,
    hasCache: options.length > 0,
    env: isPlainLocale ? { ...env, LC_ALL: 'C.UTF-8' } : env,
    args: [
      `@${path.join(JARS, 'jvm.options')}`,
      ...options,
      ...(choosesCollector ? [] : ['-XX:+UseParallelGC', '-XX:ParallelGCThreads=2']),
      ...(fs.existsSync('/sys/kernel/mm/transparent_hugepage') ? ['-XX:+UseTransparentHugePages'] : []),
      `-Ddoctor.failed=${FAILED}`,
      `-Ddoctor.npm=${HOME}`,
      `-Ddoctor.node=${process.execPath}`,
      ...flags,
      ...own,
      ...start,
      ...args,
    ],
  }));
}

/**
 * Returns the command's exit code for Java's, or nothing if the program did not end it.
 * @param {number | null} code
 */
const exitCodeOf = (code) => (code === FAILED ? 1 : code === 0 || code === 2 ? code : undefined);

/**
 * Tells, after a failure, whether it is this Java that cannot run here, as on musl or an old glibc.
 * @param {Launch} launch
 */
const cannotRun = ({ java, env }) => spawnSync(java, ['-version'], { env, stdio: 'ignore' }).status !== 0;

/**
 * Says why the last Java that was tried gave no verdict.
 * @param {{ error?: NodeJS.ErrnoException, code: number | null, signal: string | null }} end
 */
function explain({ error, code, signal }) {
  if (!error)
    return `Java ended with ${signal ?? `code ${code}`} before there was a verdict. It must be Java 17 or newer; check JAVA_HOME, JAVA_OPTS and DOCTOR_JAVA_OPTS, and the machine's memory.`;
  if (error.code !== 'ENOENT') return `cannot start Java: ${error.message}`;
  return bundled().length
    ? `the Java in ${RUNTIME} cannot run on this system, as on musl or an old glibc, and no other was found. Install Java 17 or newer, on the path or in JAVA_HOME; on Alpine, \`apk add openjdk21-jdk\`.`
    : `no Java found. Install Java 17 or newer, on the path or in JAVA_HOME; or, except on musl, the package ${RUNTIME}.`;
}

module.exports = { cannotRun, exitCodeOf, explain, launches };
