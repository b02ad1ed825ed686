// Parses every .sql file under the given folders as T-SQL. Each file must pass, and faulty copies
// of one batch must fail, which shows that the check can.
const fs = require("node:fs");
const path = require("node:path");
const { antlr4tsSQL, SQLDialect } = require("antlr4ts-sql");

const SAMPLE = path.join(__dirname, "../../sql/batches/reade-locked.sql");
const FAULTS = [
  ["KEYSET SCROLL_LOCKS", "KEYSET SCROLL LOCKS"],
  ["END CATCH;", ""],
  ["WITH (UPDLOCK, ROWLOCK)", "WITH (UPDLOCK, ROWLOCK"],
  ["FETCH NEXT FROM GLOBAL", "FETCH NEXT GLOBAL FROM"],
];
// Documented T-SQL that the grammar lacks, and what is parsed in its place.
const GAPS = [
  [/GRANT [A-Z, ]+ ON SCHEMA::/g, "GRANT SELECT ON "],
  [/(WITH \((?:[A-Z]+, )*)NOWAIT\)/g, "$1PAGLOCK)"],
];

function errorsIn(sql) {
  const errors = [];
  const listeners = [
    { syntaxError: (_r, _s, line, column, message) => errors.push(`${line}:${column + 1}: ${message.slice(0, 200)}`) },
  ];
  const tsql = new antlr4tsSQL(SQLDialect.TSQL);
  const known = GAPS.reduce((text, [lacking, instead]) => text.replace(lacking, instead), sql);
  tsql.getParseTree(tsql.getParser(tsql.getTokens(known, listeners), listeners));
  return errors;
}

function sqlFilesUnder(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? sqlFilesUnder(file) : file.endsWith(".sql") ? [file] : [];
  });
}

const files = process.argv.slice(2).flatMap(sqlFilesUnder);
const problems = files.flatMap((file) =>
  errorsIn(fs.readFileSync(file, "utf8")).map((error) => `${file}:${error}`),
);
if (files.length === 0) {
  problems.push("There is no .sql file to check");
}
const sample = fs.readFileSync(SAMPLE, "utf8");
for (const [right, wrong] of FAULTS) {
  if (errorsIn(sample.replace(right, wrong)).length === 0) {
    problems.push(`A copy with "${wrong}" for "${right}" was not rejected`);
  }
}
if (problems.length > 0) {
  console.error(problems.join("\n"));
  process.exit(1);
}
console.log(`T-SQL: ${files.length} files parsed, and ${FAULTS.length} faulty copies rejected`);
