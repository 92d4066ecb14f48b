appId: org.watchbill.app
productName: Watchbill
directories:
  output: release
  buildResources: resources
files:
  - dist/**
  # Electron brings its own Node.
  - '!node_modules/node-{linux,win,darwin,bin}-*/**'
asarUnpack:
  - '**/*.node'
# better-sqlite3 ships N-API binaries, which suit Electron as they are.
npmRebuild: false
win:
  target: nsis
nsis:
  perMachine: false
  deleteAppDataOnUninstall: false
