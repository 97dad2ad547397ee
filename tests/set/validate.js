// Prints what Khronos' validator finds wrong with each file named, and fails if it finds anything.
const { readFileSync } = require("fs");
const { validateBytes } = require("gltf-validator");

const WARNING = 1;

for (const name of process.argv.slice(2)) {
    const options = { maxIssues: 0 };
    validateBytes(new Uint8Array(readFileSync(name)), options).then(report => {
        for (const issue of report.issues.messages.filter(issue => issue.severity <= WARNING)) {
            console.log(`${name}: ${issue.pointer}: ${issue.message}`);
            process.exitCode = 1;
        }
    });
}
