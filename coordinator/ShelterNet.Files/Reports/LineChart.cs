using System.Globalization;
using System.Xml.Linq;
using static ShelterNet.Files.Reports.Markup;

namespace ShelterNet.Files.Reports;

/// <summary>An SVG chart whose axes start at zero. It has no words but the series' labels: say what the axes are in a caption.</summary>
internal static class LineChart
{
    private const int Width = 840, Height = 380, Left = 80, Right = 670, Top = 14, Bottom = 350, Styles = 8;

    public static XElement Draw(IReadOnlyList<(string Label, IReadOnlyList<(double X, double Y)> Points)> series)
    {
        var all = series.SelectMany(line => line.Points).DefaultIfEmpty().ToList();
        double[] across = Ticks(all.Max(point => point.X)), up = Ticks(all.Max(point => point.Y));
        double X(double value) => Left + ((Right - Left) * value / across[^1]);
        double Y(double value) => Bottom - ((Bottom - Top) * value / up[^1]);
        return Svg.Picture(
            "chart",
            Width,
            Height,
            Svg.Path("grid", 1, up.Select(tick => new[] { (Left, Y(tick)), ((double)Right, Y(tick)) })),
            Svg.Path("grid", 1, across.Select(tick => new[] { (X(tick), Top), (X(tick), (double)Bottom) })),
            up.Select(tick => Svg.Text(Left - 8, Y(tick) + 5, Label(tick), "end")),
            across.Select(tick => Svg.Text(X(tick), Bottom + 22, Label(tick), "middle")),
            series.Select((line, i) => Element(
                "g",
                Svg.Path($"series s{i % Styles}", 2, [line.Points.Select(point => (X(point.X), Y(point.Y))), [(Right + 20, Top + 10 + (24 * i)), (Right + 56, Top + 10 + (24 * i))]]),
                Svg.Text(Right + 64, Top + 15 + (24 * i), line.Label))));
    }

    private static double[] Ticks(double most)
    {
        double step = Svg.Round(Math.Max(most, 1) / 4);
        return [.. Enumerable.Range(0, 1 + Math.Max(1, (int)Math.Ceiling(most / step))).Select(tick => tick * step)];
    }

    private static string Label(double tick) => tick.ToString("#,0.#", CultureInfo.InvariantCulture);
}
