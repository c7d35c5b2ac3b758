# `npm run package` builds the app and then reads this.
appId: twinwell.app
copyright: Copyright © 2026 The Twinwell contributors
directories:
  buildResources: packaging
  output: release
artifactName: ${name}-${version}-${os}-${arch}.${ext}
publish: null

# All but SQLite's addon is bundled, and its one build serves Node and Electron alike.
npmRebuild: false
files:
  - dist/{electron,preload,solver,worker}.cjs
  - dist/kernels.wasm
  - dist/page/**
  - '!node_modules/node-addon-api'
  - '!node_modules/better-sqlite3/{binding.gyp,build,deps,src}'
  - '!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}).node'
asarUnpack: '**/*.node'
extraResources:
  - LICENSE
  - from: dist/NOTICES.txt
    to: NOTICES.txt
electronLanguages: [en, en-US]
fileAssociations:
  - ext: twinwell
    name: Twinwell runs
    mimeType: application/x-twinwell

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  # The app keeps no cookies, and encrypting them would ask for the user's keychain.
  enableCookieEncryption: false
  resetAdHocDarwinSignature: true

linux:
  target: [deb, AppImage]
  # `twinwell` is the command line.
  executableName: twinwell-app
  category: Science
  maintainer: The Twinwell contributors
  syncDesktopName: true

win:
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: ${name}-${version}-${os}-${arch}-setup.${ext}
portable:
  artifactName: ${name}-${version}-${os}-${arch}-portable.${ext}

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.education
