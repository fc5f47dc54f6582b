subdir('cli')
subdir('generator')
