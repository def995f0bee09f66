packages:
  - packages/*

# Every native tool that we use ships its binary in a package, so no install script has to run.
ignoreScripts: true
engineStrict: true
