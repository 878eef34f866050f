packages:
  - packages/*
  - apps/*

engineStrict: true
updateNotifier: false

allowBuilds:
  "@abandonware/bluetooth-hci-socket": true
  "@abandonware/noble": true
  usb: false
