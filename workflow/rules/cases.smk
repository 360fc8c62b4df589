# Raw tables -> canonical tables and findings -> training and held-out days.


rule ingest:
    input:
        build.inputs("ingest"),
    output:
        "results/regions/{region}/cases.csv",
        "results/regions/{region}/ingest.provenance.json",
    log:
        "logs/regions/{region}/ingest.log",
    run:
        build.run(output, log)


use rule ingest as ingest_panel with:
    output:
        "results/panels/{panel}/ingest.provenance.json",
    log:
        "logs/panels/{panel}/ingest.log",


rule split:
    input:
        build.inputs("split"),
    output:
        "results/regions/{region}/training.csv",
        "results/regions/{region}/held_out.csv",
        "results/regions/{region}/split.provenance.json",
    log:
        "logs/regions/{region}/split.log",
    run:
        build.run(output, log)


use rule split as split_batch with:
    output:
        "results/panels/{panel}/batches/{batch}/split.provenance.json",
    log:
        "logs/panels/{panel}/batches/{batch}/split.log",
