"""A knowledge base as Parquet in a folder, with its rules run as Spark SQL. See docs/spark.md."""
