using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.State;
using SkiaSharp;

namespace ShelterNet.Server.Web.Maps;

/// <summary>What a zone is coloured by, in the order of drawing: the worst is on top.</summary>
internal enum ZoneBand
{
    Shallow,
    Deep,
    VeryDeep,
    NoDepth,
    Severe,
}

/// <summary>
/// The hazard zones as one picture in Web Mercator. A town's flood map has a million points, which a browser could
/// neither fetch nor pan, and thinning them would drop the small zones.
/// </summary>
internal static class ZonePicture
{
    private const int MostPixels = 4096;
    private const double LeastMetresPerPixel = 2;

    // The first three are the national flood maps' colours. The map's key repeats all five in layers.css.
    private static readonly uint[] Colours = [0xFFF7F5A9, 0xFFFFD8C0, 0xFFFF9191, 0xFFD5CCEA, 0xFFA98BD3];

    private static readonly ConditionalWeakTable<HazardLayer, ConcurrentDictionary<Hazards, Lazy<byte[]>>> Drawn = [];

    /// <summary>Water over 0.5 m is not to be walked in, and at 3 m it reaches the upper floor.</summary>
    public static ZoneBand BandOf(HazardZone zone) => zone switch
    {
        { Severe: true } => ZoneBand.Severe,
        { Depth: null } => ZoneBand.NoDepth,
        { Depth.MostMetres: <= 0.5 } => ZoneBand.Shallow,
        { Depth.MostMetres: <= 3 } => ZoneBand.Deep,
        _ => ZoneBand.VeryDeep,
    };

    /// <summary>What the picture covers, whatever the hazard. Null where there are no zones.</summary>
    public static Envelope? BoundsOf(HazardLayer layer)
    {
        var bounds = new Envelope();
        foreach (HazardZone zone in layer.Layer.Items)
        {
            bounds.ExpandToInclude(zone.Area.EnvelopeInternal);
        }

        return bounds.IsNull ? null : bounds;
    }

    /// <param name="hazards">None for all.</param>
    public static byte[] Png(HazardLayer layer, Hazards hazards) =>
        Drawn.GetOrCreateValue(layer).GetOrAdd(hazards, _ => new Lazy<byte[]>(() => Draw(layer, hazards))).Value;

    private static byte[] Draw(HazardLayer layer, Hazards hazards)
    {
        Envelope bounds = BoundsOf(layer) ?? new Envelope(0, 1e-5, 0, 1e-5);
        double top = Northing(bounds.MaxY), height = top - Northing(bounds.MinY);
        double pixelsPerDegree = Math.Min(
            MostPixels / Math.Max(bounds.Width, height), LocalPlane.MetresPerDegree / LeastMetresPerPixel);
        using var bitmap = new SKBitmap(Pixels(bounds.Width), Pixels(height));
        using var canvas = new SKCanvas(bitmap);
        using var paint = new SKPaint();
        canvas.Clear();
        foreach (HazardZone zone in layer.Layer.Items.Where(zone => zone.AppliesTo(hazards)).OrderBy(BandOf))
        {
            using var outline = new SKPathBuilder { FillType = SKPathFillType.EvenOdd };
            foreach (LineString ring in zone.Area.Boundary.Parts<LineString>())
            {
                outline.AddPoly(Array.ConvertAll(ring.Coordinates, Place));
            }

            using SKPath path = outline.Detach();
            paint.Color = Colours[(int)BandOf(zone)];

            // The hairline keeps a zone that is smaller than a pixel.
            foreach (SKPaintStyle style in (SKPaintStyle[])[SKPaintStyle.Fill, SKPaintStyle.Stroke])
            {
                paint.Style = style;
                canvas.DrawPath(path, paint);
            }
        }

        using SKData png = bitmap.Encode(SKEncodedImageFormat.Png, quality: 100);
        return png.ToArray();

        int Pixels(double degrees) => Math.Clamp((int)Math.Ceiling(degrees * pixelsPerDegree), 1, MostPixels);

        SKPoint Place(Coordinate point) => new(
            (float)((point.X - bounds.MinX) / bounds.Width * bitmap.Width),
            (float)((top - Northing(point.Y)) / height * bitmap.Height));
    }

    /// <summary>In degrees of longitude.</summary>
    private static double Northing(double lat) =>
        double.RadiansToDegrees(Math.Asinh(Math.Tan(double.DegreesToRadians(Math.Clamp(lat, -89, 89)))));
}
