namespace ShelterNet.Files.Notices;

/// <summary>Collects a file's warnings, and sums up many alike in one line.</summary>
internal sealed class WarningLog
{
    private const int MostShownSingly = 5;
    private const int MostOfAKind = 50;
    private const int MostRowsNamed = 10;

    private readonly List<(int? Row, Notice Notice, object?[] Details)> _entries = [];

    /// <param name="row">Null for the whole file.</param>
    /// <param name="details">What fills the gaps in the notice's words.</param>
    public void Add(int? row, Notice notice, params object?[] details) => _entries.Add((row, notice, details));

    public void AddAll(WarningLog? other) => _entries.AddRange(other?._entries ?? []);

    public Reading<T> With<T>(T value) =>
        new(value, [.. _entries.GroupBy(entry => entry.Notice, entry => (entry.Row, entry.Details)).SelectMany(Lines).OrderBy(warning => warning.Row)]);

    private static IEnumerable<FileWarning> Lines(IGrouping<Notice, (int? Row, object?[] Details)> alike)
    {
        int[] rows = [.. alike.Select(entry => entry.Row).OfType<int>().Distinct()];
        if (rows.Length <= MostShownSingly)
        {
            // The files of a zip may each give the same warning.
            return alike
                .Select(
                    entry => Warning(words => words.Of(alike.Key, entry.Details), entry.Row is { } row ? [row] : []))
                .DistinctBy(warning => (warning.Row, warning.Message))
                .Take(MostOfAKind);
        }

        string named = string.Join(", ", rows.Skip(1).Take(MostRowsNamed)) + (rows.Length > MostRowsNamed + 1 ? ", …" : "");
        return [Warning(wording => wording.Of(Notice.Likewise, wording.Of(alike.Key, alike.First().Details), rows.Length - 1, named), rows)];
    }

    private static FileWarning Warning(Func<Wording, string> words, int[] rows) => new(words(Wording.English), words(Wording.Japanese), rows);
}
