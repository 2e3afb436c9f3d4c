using System.Globalization;
using System.Xml.Linq;
using static ShelterNet.Files.Reports.Markup;

namespace ShelterNet.Files.Reports;

/// <summary>The shapes that charts and maps share. Styles are classes of <c>report.css</c>.</summary>
internal static class Svg
{
    public static XElement Picture(string style, double width, double height, params object?[] content) =>
        Element("svg", Class(style), new XAttribute("role", "img"), new XAttribute("viewBox", FormattableString.Invariant($"0 0 {width:0} {height:0}")), content);

    /// <summary>Any number of separate lines, as one element.</summary>
    /// <param name="title">Shown on hovering.</param>
    public static XElement Path(string style, double strokeWidth, IEnumerable<IEnumerable<(double X, double Y)>> lines, string? title = null) =>
        Element(
            "path",
            Class(style),
            Attribute("stroke-width", strokeWidth),
            new XAttribute("d", string.Concat(lines.Select(line =>
                "M" + string.Join(' ', line.Select(point => string.Create(CultureInfo.InvariantCulture, $"{point.X:0.#},{point.Y:0.#}")))))),
            title is null ? null : Element("title", title));

    public static XElement Text(double x, double y, string text, string anchor = "start") =>
        Element("text", Attribute("x", x), Attribute("y", y), new XAttribute("text-anchor", anchor), text);

    /// <summary>The largest of 1, 2, 5, 10, 20… that does not exceed the value.</summary>
    public static double Round(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }
}
