// Lints and type-checks the page scripts, but for those in exempt.txt, which are older than these checks.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import js from '@eslint/js';
import { ESLint } from 'eslint';
import globals from 'globals';
import ts from 'typescript';

const root = path.resolve(import.meta.dirname, '../..');
const pages = path.join(root, 'coordinator/ShelterNet.Server/Web/Client');
const exempt = readFileSync(path.join(import.meta.dirname, 'exempt.txt'), 'utf8').split('\n')
  .map(name => path.join(root, name));
const scripts = readdirSync(pages, { recursive: true })
  .map(name => path.join(pages, name))
  .filter(name => name.endsWith('.js') && !exempt.includes(name));

async function lint() {
  const eslint = new ESLint({
    cwd: root,
    passOnNoPatterns: true,
    overrideConfigFile: true,
    overrideConfig: [js.configs.recommended, {
      languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } },
      rules: { eqeqeq: ['error', 'smart'], 'no-var': 'error', 'prefer-const': 'error' },
    }],
  });
  const results = await eslint.lintFiles(scripts);
  process.stdout.write(await (await eslint.loadFormatter()).format(results));
  return results.flatMap(result => result.messages).length;
}

// This is `tsc --checkJs --strict`, called as a library so that the exempt scripts lend their types unchecked.
function checkTypes() {
  const program = ts.createProgram(scripts, {
    allowJs: true,
    checkJs: true,
    strict: true,
    // The exempt scripts start shared state as `null`, which would become its only type.
    strictNullChecks: false,
    strictPropertyInitialization: false,
    noEmit: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
  });
  const problems = scripts.flatMap(name => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)));
  process.stdout.write(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
  return problems.length;
}

const problems = await lint() + checkTypes();
console.log(`Page scripts checked: ${scripts.length}. Problems: ${problems}.`);
process.exitCode = problems > 0 ? 1 : 0;
