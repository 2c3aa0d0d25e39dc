"""Distances of many points from a spline, on a Dask cluster. Give `Client` a scheduler's address for more machines."""

import numpy as np
import pappus
from distributed import Client, LocalCluster
from numpy.typing import NDArray


def distances(client: Client, points: NDArray[np.float64], shape: pappus.Shape, parts: int = 8) -> NDArray[np.float64]:
    jobs = [client.submit(pappus.distance_array, part, shape) for part in np.array_split(points, parts)]
    return np.concatenate([job.result() for job in jobs])


def main() -> None:
    shape = pappus.bspline([(0, 0), (1, 3), (4, 2), (5, -1), (2, -2)], closed=True)
    points = np.random.default_rng(0).uniform(-5, 10, (2000, 2))
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        found = distances(client, points, shape)
    print("equal to the serial results:", np.array_equal(found, pappus.distance_array(points, shape)))


if __name__ == "__main__":
    main()
