'use strict';

// Says where the template of a Vue, Svelte or Astro component uses the variables of its scripts, by that framework's
// own compiler. It reads paths from standard input, and prints one line of JSON for each file that compiles.
// A fact is "NAME at OFFSET", "NAME somewhere" if the compiler keeps no offset, or "NAME #2" for the second use.

const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

/**
 * @param {any} root
 * @returns {Set<any>} every object that can be reached from the root
 */
function objectsUnder(root) {
  const found = new Set([root]);
  for (const object of found) {
    Object.values(object).forEach((value) => value && typeof value === 'object' && found.add(value));
  }
  return found;
}

/**
 * Outside production, Vue compiles each use of a script's variable to `$setup.name` or `$setup["name"]`.
 * @param {string} source
 * @returns {string[]}
 */
function vueFacts(source) {
  const vue = require('@vue/compiler-sfc');
  // These macros make the compiler open the files that their types come from, so they get other names of equal length.
  const { descriptor, errors } = vue.parse(source.replace(/\b(defineProp|defineEmit|withDefault)s\b/g, '$1_'));
  if (errors.length > 0 || descriptor.template?.lang) {
    throw new Error('Vue cannot compile this alone.');
  }
  const bindingMetadata = descriptor.scriptSetup ? vue.compileScript(descriptor, { id: 'a' }).bindings : {};
  const isTS = /^ts/.test((descriptor.scriptSetup ?? descriptor.script)?.lang ?? '');
  /** @param {string} template @param {any} [ast] */
  const compile = (template, ast) =>
    vue.compileTemplate({
      id: 'a',
      filename: 'a.vue',
      source: template,
      ast,
      transformAssetUrls: false,
      compilerOptions: { bindingMetadata, isTS, hoistStatic: false, cacheHandlers: false },
    });
  const compiled = compile(descriptor.template?.content ?? '', descriptor.template?.ast);
  if (compiled.errors.length > 0) {
    throw new Error('Vue cannot compile the template.');
  }
  const styles = compile(descriptor.cssVars.map((code) => `{{ ${code} }}`).join('')).code;
  const unplaced = [...compiled.code.matchAll(/\$setup\["(.+?)"]/g), ...styles.matchAll(/\$setup\.([\w$]+)/g)];
  return [...objectsUnder(compiled.ast)]
    .filter((node) => typeof node.content === 'string' && node.isStatic === false && node.content.includes('$setup.'))
    .map(({ content, loc }) => {
      // The place of a dynamic argument, as in `:[name]`, begins with its bracket.
      const offset = loc.start.offset + (loc.source.startsWith('[') ? 1 : 0);
      return `${/\$setup\.([\p{ID_Continue}$]+)/u.exec(content)?.[1]} at ${offset}`;
    })
    .concat(unplaced.map((found) => `${found[1]} somewhere`));
}

/**
 * Svelte does not export its analysis, so this runs the first two phases of its compiler from their files.
 * @param {string} source
 * @returns {Promise<string[]>}
 */
async function svelteFacts(source) {
  /** @param {string} file */
  const load = (file) => import(pathToFileURL(path.join(__dirname, 'node_modules/svelte/src/compiler', file)).href);
  (await load('state.js')).reset({ warning: () => false, filename: 'a.svelte' });
  const options = (await load('validate-options.js')).validate_component_options({ experimental: { async: true } }, '');
  const tree = (await load('phases/1-parse/index.js')).parse(source);
  const { remove_typescript_nodes: withoutTypes } = await load('phases/1-parse/remove_typescript_nodes.js');
  for (const part of ['fragment', 'instance', 'module'].filter((name) => tree[name] && tree.metadata.ts)) {
    tree[part] = withoutTypes(tree[part]);
  }
  const analysis = (await load('phases/2-analyze/index.js')).analyze_component(tree, source, options);
  const facts = [];
  for (const [name, binding] of [...analysis.module.scope.declarations, ...analysis.instance.scope.declarations]) {
    const variable = binding.kind === 'store_sub' ? name.slice(1) : name;
    const isSnippet = binding.initial?.type === 'SnippetBlock';
    for (const { node, path: above } of isSnippet || name.startsWith('$$') ? [] : binding.references) {
      if (above[0]?.type === 'Fragment') {
        const isPlaced = node.start !== undefined && source.startsWith(name, node.start);
        facts.push(`${variable} ${isPlaced ? `at ${node.start}` : 'somewhere'}`);
      }
    }
  }
  return facts;
}

/**
 * Astro's compiler writes a component as TSX for editors: the frontmatter, and then the template as one statement.
 * @param {string} source
 * @returns {Promise<string[]>}
 */
async function astroFacts(source) {
  const { convertToTSX } = await import('@astrojs/compiler');
  const { code } = await convertToTSX(source, { includeScripts: false, includeStyles: false });
  const tree = require('@typescript-eslint/typescript-estree').parse(code, { range: true, jsx: true });
  const manager = require('@typescript-eslint/scope-manager').analyze(tree, {
    sourceType: 'module',
    jsxPragma: null,
  });
  const template = tree.body.find((statement) => code.startsWith('<Fragment>', statement.range[0]));
  const [start, end] = template?.range ?? [0, 0];
  return manager.scopes[1].variables
    .filter((variable) => variable.defs[0].name.range[0] < start)
    .flatMap((variable) =>
      variable.references
        .map((reference) => reference.identifier.range[0])
        .filter((offset) => start <= offset && offset < end && !code.startsWith('</', offset - 2))
        .map((_, index) => `${variable.name} #${index + 1}`),
    );
}

async function main() {
  /** @type {Record<string, (source: string) => string[] | Promise<string[]>>} */
  const readers = { '.vue': vueFacts, '.svelte': svelteFacts, '.astro': astroFacts };
  for (const file of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
    let facts;
    try {
      facts = await readers[path.extname(file)](fs.readFileSync(file, 'utf8'));
    } catch (error) {
      console.error(`${file} does not compile: ${String(error).split('\n')[0]}`);
      continue;
    }
    console.log(JSON.stringify({ path: file, facts }));
  }
}

main();
