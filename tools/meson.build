if with_engine
  subdir('cli')
  subdir('generator')
endif
subdir('packaging')
