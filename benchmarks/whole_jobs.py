"""The slowest sample of each kind as a whole process, against the plain roof job. It has no target."""

from timing import COMMAND, SAMPLES, best_times, process


def job(path):
    return process(COMMAND, "run", "--jobs", "1", str(path), exits=(0, 1, 4))


def main():
    plain = job(SAMPLES / "roof" / "hall.toml")
    for folder in sorted(path for path in SAMPLES.iterdir() if path.is_dir()):
        slowest = max(folder.glob("*.toml"), key=lambda path: best_times(job(path), repeats=1))
        own, roof = best_times(job(slowest), plain, repeats=3)
        print(f"{folder.name}/{slowest.stem} / roof/hall: {own / roof:.3g}")


if __name__ == "__main__":
    main()
