// Compares each entry point's declarations with its report in docs/api-reports. With --update, rewrites the reports.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = fileURLToPath(new URL('..', import.meta.url));
const packageJsonFullPath = join(root, 'package.json');
const { exports } = JSON.parse(readFileSync(packageJsonFullPath, 'utf8'));
const entries = Object.values(exports).flatMap((entry) => (entry.import ? join(root, entry.import.types) : []));
const reportFolder = join(root, 'docs/api-reports');
const reportTempFolder = mkdtempSync(join(tmpdir(), 'api-report-'));
const silent = { default: { logLevel: 'none' } };

const configs = entries.map((mainEntryPointFilePath) =>
  ExtractorConfig.prepare({
    packageJsonFullPath,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: entries,
          compilerOptions: { target: 'ES2022', module: 'NodeNext', strict: true, skipLibCheck: true, types: ['node'] },
        },
      },
      apiReport: {
        enabled: true,
        reportFolder,
        reportTempFolder,
        reportFileName: /(\w+)\.d\.mts$/.exec(mainEntryPointFilePath)[1],
        // The helper types decide what compiles, so a change in them must show too.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  }),
);

mkdirSync(reportFolder, { recursive: true });
const localBuild = process.argv.includes('--update');
const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: entries });
const changed = configs.filter((config) => {
  const result = Extractor.invoke(config, { compilerState, localBuild, printApiReportDiff: !localBuild });
  return !result.succeeded;
});
rmSync(reportTempFolder, { recursive: true });

if (changed.length) {
  console.error('The public API differs from its report. If no program can break, run `npm run api -- --update`.');
  process.exitCode = 1;
}
