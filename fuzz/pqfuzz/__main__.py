from pqfuzz.cli import main

main()
