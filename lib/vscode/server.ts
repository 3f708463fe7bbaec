import { serve, serveUntrusted } from "../lsp";

if (process.argv.includes("--untrusted")) serveUntrusted();
else serve();
