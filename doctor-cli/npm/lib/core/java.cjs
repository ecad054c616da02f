// Finds a Java, and the command line that runs Bundle Doctor on it.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

const RUNTIME = `bundle-doctor-${process.platform}-${process.arch}`;
const JAVA = process.platform === 'win32' ? 'java.exe' : 'java';

function bundledHome() {
  try {
    return path.join(path.dirname(require.resolve(`${RUNTIME}/package.json`)), 'runtime');
  } catch {
    return undefined;
  }
}

/**
 * @param {string[]} args
 * @param {string[]} [flags] for the JVM
 */
function command(args, flags = []) {
  const { env } = process;
  const candidates = [bundledHome(), env.JAVA_HOME].flatMap((home) => (home ? path.join(home, 'bin', JAVA) : []));
  const own = `${env.JAVA_OPTS ?? ''} ${env.DOCTOR_JAVA_OPTS ?? ''}`.split(/\s+/).filter(Boolean);
  const choosesCollector = /-XX:\+Use\w+GC/.test(`${own} ${env.JAVA_TOOL_OPTIONS} ${env.JDK_JAVA_OPTIONS}`);
  const jars = path.join(__dirname, '..', '..', 'jars');
  // In the C locale, Java cannot open a file whose name is not ASCII.
  const isPlainLocale =
    process.platform === 'linux' && /^(C|POSIX)$/.test(env.LC_ALL || env.LC_CTYPE || env.LANG || 'C');
  return {
    java: candidates.find((java) => fs.existsSync(java)) ?? JAVA,
    env: isPlainLocale ? { ...env, LC_ALL: 'C.UTF-8' } : env,
    args: [
      `@${path.join(jars, 'jvm.options')}`,
      ...(choosesCollector ? [] : ['-XX:+UseParallelGC', '-XX:ParallelGCThreads=2']),
      ...(fs.existsSync('/sys/kernel/mm/transparent_hugepage') ? ['-XX:+UseTransparentHugePages'] : []),
      ...flags,
      ...own,
      '-jar',
      path.join(jars, 'doctor.jar'),
      ...args,
    ],
  };
}

/** @param {NodeJS.ErrnoException} error */
const explain = (error) =>
  error.code === 'ENOENT'
    ? `no Java found. Install the package ${RUNTIME}, or Java 17 or newer on the path or in JAVA_HOME.`
    : `cannot start Java: ${error.message}`;

module.exports = { command, explain };
