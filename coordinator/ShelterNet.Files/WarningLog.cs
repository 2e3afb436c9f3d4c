namespace ShelterNet.Files;

/// <summary>Collects a file's warnings, and sums up many alike in one line.</summary>
internal sealed class WarningLog
{
    private const int MostShownSingly = 5;
    private const int MostRowsNamed = 10;

    private readonly OrderedDictionary<string, (List<int> Rows, List<FileWarning> First)> _byKind = [];

    /// <param name="row">Null for the whole file.</param>
    /// <param name="kind">A sentence with no full stop, the same for all warnings that are alike.</param>
    /// <param name="detail">What sets this one apart.</param>
    public void Add(int? row, string kind, string? detail = null)
    {
        if (!_byKind.TryGetValue(kind, out var alike))
        {
            _byKind[kind] = alike = ([], []);
        }

        if (row is { } number)
        {
            alike.Rows.Add(number);
        }

        if (row is null || alike.First.Count < MostShownSingly)
        {
            alike.First.Add(new FileWarning(detail is null ? $"{kind}." : $"{kind}: {detail}.", row is null ? [] : [row.Value]));
        }
    }

    public Reading<T> With<T>(T value) => new(value, [.. _byKind.Values.SelectMany(Lines).OrderBy(warning => warning.Row)]);

    private static List<FileWarning> Lines((List<int> Rows, List<FileWarning> First) alike)
    {
        if (alike.Rows.Count <= MostShownSingly)
        {
            return alike.First;
        }

        string named = string.Join(", ", alike.Rows.Skip(1).Take(MostRowsNamed));
        string more = alike.Rows.Count > MostRowsNamed + 1 ? ", …" : "";
        return [new FileWarning($"{alike.First[0].Message} Likewise in {alike.Rows.Count - 1:N0} more rows: {named}{more}", alike.Rows)];
    }
}
