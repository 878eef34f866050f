packages:
  - packages/*
  - apps/*

engineStrict: true
updateNotifier: false

# Lets test/, bench/, lab/ and examples/ import the packages. The root manifest cannot name them:
# npm reads it in an install from git, and does not know `workspace:`.
publicHoistPattern:
  - "@sattel/*"
  - sattel

allowBuilds:
  "@abandonware/bluetooth-hci-socket": true
  "@abandonware/noble": true
  "@stoprocent/bluetooth-hci-socket": false
  "@stoprocent/noble": false
  "@serialport/bindings-cpp": false
  esbuild: false
  usb: false

overrides:
  # Later versions need Node 22.
  knip>strip-json-comments: 5.0.3
