using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace ShelterNet.Files.Tables;

/// <summary>
/// A field of a table, and the headers that it goes by. Patterns see a header's <see cref="CellText.Key"/>:
/// "Operating_Cost" is "operatingcost".
/// </summary>
/// <param name="name">The plain header, which beats all others, and the field's name in <c>--column</c>.</param>
/// <param name="alsoCalled">Matches a whole header, less any note or unit in brackets.</param>
/// <param name="containing">Matches part of a header: the next best thing.</param>
/// <param name="unless">Matches part of a header that those two must not take.</param>
/// <param name="lastResort">Matches a whole header that is taken only where there is nothing better.</param>
internal sealed partial class Column(
    string name,
    [StringSyntax("Regex")] string alsoCalled,
    [StringSyntax("Regex")] string? containing = null,
    [StringSyntax("Regex")] string? unless = null,
    [StringSyntax("Regex")] string? lastResort = null)
{
    private readonly string _key = CellText.Key(name);
    private readonly Regex _alsoCalled = new($"^(?:{CellText.Key(name)}|{alsoCalled})$");
    private readonly Regex? _containing = containing is null ? null : new(containing);
    private readonly Regex? _unless = unless is null ? null : new(unless);
    private readonly Regex? _lastResort = lastResort is null ? null : new($"^(?:{lastResort})$");

    public string Name => name;

    /// <summary>A table without it is refused.</summary>
    public bool Required { get; init; }

    /// <summary>It takes every header that fits, where other fields take one.</summary>
    public bool Repeats { get; init; }

    /// <summary>
    /// Where two headers fit equally well, the first is taken with a warning, and the table is not refused.
    /// </summary>
    public bool Lenient { get; init; }

    /// <summary>A last resort that has values is taken over a better header that has none.</summary>
    public bool FallsBack { get; init; }

    /// <summary>Sees the header as it is written, with the units that a key drops. Null accepts every header.</summary>
    public Func<string, bool>? Accepts { get; init; }

    /// <summary>A header's key with and without what it has in brackets. CKAN portals put a row counter, "_id", in every download.</summary>
    public static (string Whole, string Bare) KeysOf(string header) =>
        header == "_id" ? ("", "") : (CellText.Key(header), CellText.Key(Remark().Replace(CellText.Fold(header), "")));

    public Fit FitOf(string text, (string Whole, string Bare) header) =>
        FitOf(header) is not Fit.None and var fit && Accepts?.Invoke(text) != false ? fit : Fit.None;

    private Fit FitOf((string Whole, string Bare) header)
    {
        Fit fit = header.Whole == _key ? Fit.Plain
            : _alsoCalled.IsMatch(header.Bare) || _alsoCalled.IsMatch(header.Whole) ? Fit.Known
            : _containing?.IsMatch(header.Whole) == true ? Fit.Partial
            : Fit.None;
        return fit == Fit.Plain || (fit != Fit.None && _unless?.IsMatch(header.Whole) != true) ? fit
            : _lastResort?.IsMatch(header.Whole) == true ? Fit.LastResort
            : Fit.None;
    }

    [GeneratedRegex(@"[(\[【〔<][^)\]】〕>]*[)\]】〕>]|※.*")]
    private static partial Regex Remark();
}

/// <summary>How well a header fits a field, worst first.</summary>
internal enum Fit
{
    None,
    LastResort,
    Partial,
    Known,
    Plain,
    Chosen,
}
