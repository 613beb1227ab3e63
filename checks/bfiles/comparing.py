"""A file's values against the right ones, and the offset that would make them agree."""

from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...plumbing.progress import Progress
from ...plumbing.term_files import BLOCK_CHARACTERS, Reader
from ...plumbing.term_forms import Line, Listing, Run
from ...words.data.sequences import Data
from .expected import FEW, Expected, spelled
from .faults import Faults, called, too_large

BATCH_CHARACTERS = 500_000
SHIFTS = 10  # An offset is looked for up to this far from the file's own.


class Meter:
    """Reports progress in bytes. A batch is read long before the last of it is compared."""

    def __init__(self, reader: Reader, size: int, progress: Progress | None) -> None:
        self.source, self.size, self.progress = reader.source, size, progress
        self.finished = 0

    def show(self, done: int, batch: int) -> None:
        read = self.source.bytes_read
        position = self.finished + (read - self.finished) * done // batch
        if done == batch:
            self.finished = read
        if self.progress and self.size >= read:
            self.progress("check", position, self.size)
        elif self.progress:  # The size of a pipe is not known, so each batch has its own bar.
            self.progress(f"check, {read // 1000} kB", done, batch)


class Values:
    """Compares values in batches, and keeps the shifts of the index that would make all right."""

    def __init__(self, data: Data, meter: Meter) -> None:
        self.data, self.expected, self.meter = data, Expected(data), meter
        self.faults = Faults()
        self.lines: list[int] = []
        self.indices: list[int] = []
        self.values: list[int | str] = []
        self.characters = 0
        self.shifts: dict[int, Expected] | None = None

    def see(self, index: int, line: Line) -> None:
        self.lines.append(line.number)
        self.indices.append(index)
        self.values.append(int(line.value) if len(line.value) < 20 else line.value)
        self._flush_if_full(len(line.n) + len(line.value))

    def see_run(self, run: Run) -> None:
        self.lines += run.lines
        self.indices += run.indices
        self.values += run.values
        self._flush_if_full(BLOCK_CHARACTERS)

    def _flush_if_full(self, more_characters: int) -> None:
        self.characters += more_characters
        if self.characters > BATCH_CHARACTERS:
            self.flush()

    def flush(self) -> None:
        indices = self.indices
        if not indices:
            return
        largest = max(indices)
        try:
            step = self.expected.at_once(largest)
        except InputError as error:
            raise too_large(largest, self.lines[indices.index(largest)], error) from None
        for start in range(0, len(indices), step):
            end = min(start + step, len(indices))
            self._compare(start, end)
            self.meter.show(end, len(indices))
        if self.shifts is None:
            self.shifts = {shift: Expected(self.data) for shift in self._likely_shifts()}
        self.shifts = {
            shift: expected
            for shift, expected in self.shifts.items()
            if _all_right(expected, [i + shift for i in indices], self.values)
        }
        self.lines, self.indices, self.values, self.characters = [], [], [], 0

    def _likely_shifts(self) -> list[int]:
        """List the shifts to try if the first batch is wrong: to the offset, and the small ones."""
        if not self.faults.count:
            return []
        to_offset = self.data.offset - self.indices[0]
        small = sorted(range(-SHIFTS, SHIFTS + 1), key=abs)
        return [shift for shift in (to_offset, *small) if shift != 0]

    def _compare(self, start: int, end: int) -> None:
        try:
            expected = self.expected.values(self.indices[start:end])
        except InputError as error:
            if end - start == 1:
                raise too_large(self.indices[start], self.lines[start], error) from None
            middle = (start + end) // 2  # One of the halves has the line to name.
            self._compare(start, middle)
            self._compare(middle, end)
            return
        if expected == self.values[start:end]:
            return
        for i, right in enumerate(expected, start):
            if right is None or spelled(right) != spelled(self.values[i]):
                truth = "is before the first term" if right is None else f"should be {brief(right)}"
                text = f"a({brief(self.indices[i])}) is {brief(self.values[i])}, and {truth}"
                self.faults.add(self.lines[i], text)


def _all_right(expected: Expected, indices: list[int], values: list[int | str]) -> bool:
    def agree(part: slice) -> bool:
        return expected.texts(indices[part]) == list(map(spelled, values[part]))

    try:
        step = expected.at_once(max(indices))
        parts = [slice(start, start + step) for start in range(0, len(indices), step)]
        return all(map(agree, [slice(1), slice(FEW), *parts]))  # A few values rule out most shifts.
    except InputError:  # The shift leads past a limit.
        return False


def value_faults(values: Values, first: int, line: int, terms: int, reader: Reader) -> list[Faults]:
    """Return the faults of the offset, and those of the values unless the offset explains them."""
    data, offset = values.data, Faults()
    # A few values can agree with a shift by chance.
    if values.shifts and terms >= 4:
        shift = next(iter(values.shifts))
        way_out = f"{'Raise' if shift > 0 else 'Lower'} each index by {brief(abs(shift))}"
        if isinstance(reader.form, Listing):
            way_out = f"Start the list at a({brief(first)})"
        offset.add(
            line,
            f"the offset is wrong by {brief(abs(shift))}: the values are those of {called(data)}, "
            f"but the first is a({brief(first + shift)}), not a({brief(first)}). {way_out}",
        )
        return [offset]
    if first > data.offset:
        text = f"the first index is {brief(first)}, and {called(data)} starts at {data.offset}"
        if data.is_entry or (data.origin and data.origin.number):
            offset.add(line, text)
        else:
            reader.note(text, line)
    return [offset, values.faults]
