"""dbt makes millions of lasting objects, and looking among them for garbage costs seconds."""

import gc


def collect_garbage_rarely() -> None:
    gc.set_threshold(200_000, 50, 50)
