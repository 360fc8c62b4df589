# What happens around a build.

from wabah.commands.console import console
from wabah.commands.file_news import print_file_news
from wabah.commands.summary import finish


onstart:
    build.begin()


onsuccess:
    # `wabah run` does this itself, also when there was nothing to do.
    if not build.is_led_by_command:
        with console(["--language", language]):
            if finish(build) | print_file_news():
                sys.exit(1)


onerror:
    if not build.is_led_by_command:
        with console(["--language", language]):
            print_file_news()


# Too small to be worth a place in a cluster's queue.
localrules:
    cases,
    schedule,
    config_file,
    table,


# Inside a cluster job, all run in one process: otherwise each would import everything anew.
if not workflow.is_main_process:
    workflow.localrules(*(item.name for item in workflow.rules))
