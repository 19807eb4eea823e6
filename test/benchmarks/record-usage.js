// Preloaded into a measured process, since Node cannot read a child's resource usage from outside.
const fs = require("node:fs");

process.on("exit", () => fs.writeFileSync("resource-usage.json", JSON.stringify(process.resourceUsage())));
