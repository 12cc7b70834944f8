"""The workers behind `deciders.executor`: local processes, or a Dask cluster."""
