packages:
  - packages/*
  - apps/*

engineStrict: true
updateNotifier: false

allowBuilds:
  "@abandonware/bluetooth-hci-socket": true
  "@abandonware/noble": true
  "@stoprocent/bluetooth-hci-socket": false
  "@stoprocent/noble": false
  "@serialport/bindings-cpp": false
  usb: false
