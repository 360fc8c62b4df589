# What happens around a build.

from wabah.commands.console import console
from wabah.commands.run import print_file_news
from wabah.commands.summary import finish


onstart:
    build.begin()


onsuccess:
    # `wabah run` does this itself, also when there was nothing to do.
    if is_plain_snakemake:
        with console(["--language", language]):
            if finish(build) | print_file_news(project.store):
                sys.exit(1)


onerror:
    if is_plain_snakemake:
        with console(["--language", language]):
            print_file_news(project.store)


# Too small to be worth a place in a cluster's queue.
localrules:
    cases,
    schedule,
    config_file,
    region_table,
    table,


# Inside a cluster job, all run in one process: otherwise each would import everything anew.
if not build.workflow.is_main_process:
    build.workflow.run_all_in_this_process()
