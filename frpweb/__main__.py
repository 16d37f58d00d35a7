from frpweb.cli import main

main()
