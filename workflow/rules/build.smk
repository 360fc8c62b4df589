# Checks the config and makes the plan that every rule consults.
#
# A rule names its main files, and last the provenance record, which lists all that the job wrote.
# A panel's regions are known only once its file is read, so a rule `X_batch` does for a share of
# them what `X` does for one region.

from wabah.pipeline.build import build_for

build = build_for(workflow)


wildcard_constraints:
    **dict.fromkeys(["region", "panel", "batch", "model", "scenario", "study", "table"], "[^/]+"),


onstart:
    build.on_start()


onsuccess:
    build.on_success()
