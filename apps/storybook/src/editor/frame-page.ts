/** The empty page in which a patch runs. */
export const FRAME_PAGE = `<!doctype html>
<html lang="en">
<title>The patch's page</title>
<style>
  html { height: 100%; color-scheme: light dark }
  body { display: flow-root; margin: 0; padding: 10px 16px; font: 15px/1.5 system-ui }
  button, input { min-height: 36px; margin-right: 12px; font: inherit; vertical-align: middle; accent-color: #ffc940 }
  input[type="range"] { width: min(100%, 420px) }
</style>
<body>`;
