from efrbr._cli import main

main()
