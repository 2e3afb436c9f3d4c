using System.IO.Compression;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Planning;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;
using ShelterNet.Server.Core;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.SignArt;
using ShelterNet.Server.State;
using ShelterNet.Server.Terminals;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>Enrolling terminals, watching them, and giving up on them.</summary>
internal static class TerminalRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (City city, AddressBook addresses) =>
                city.Terminals.Select(door => TerminalView.Of(door, city, addresses)).ToArray())
            .WithSummary("Every terminal that has been enrolled");
        routes.MapPost("", Enrol)
            .WithSummary("Enrol a terminal, or give an existing id a new secret. The file, in Base64, holds the secret and cannot be had again");
        routes.MapPost("/all", EnrolAll).RequireRateLimiting(RateLimits.Heavy)
            .WithSummary("Enrol a terminal at every shelter that lacks one. The zip, in Base64, holds their files and "
                + "labels, and cannot be had again");
        routes.MapGet("/labels.html", (City city) => Results.File(
                TerminalLabels.Page(city.Terminals.Where(door => !door.IsRevoked).Select(door => door.Id), city),
                "text/html; charset=utf-8",
                TerminalLabels.FileName))
            .WithSummary("A label to print for every terminal. Labels hold no secret");
        routes.MapGet("/{id}/pixels", (string id, City city, SignPainter painter) =>
        {
            var (report, plan) = city.FindDoor(id) is { IsHand: false, Report: { } heard } door
                ? (heard, door.Plan)
                : throw RefusalException.NotFound($"report from a terminal '{id}'");
            SignPages pages = painter.PagesOf(report, plan);
            return Enumerable.Range(0, pages.Count).Select(page => pages[page].Columns).ToArray();
        }).WithSummary("Its LED sign as last reported: pages of 192 columns, each 16 bits with bit 0 at the top");
        routes.MapPost("/{id}/release", (string id, Commands commands) => commands.Run(change => change.Release(id)))
            .WithSummary("Give a silent terminal's seats to others");
        routes.MapDelete("/{id}", (string id, Commands commands) => commands.Run(change => change.Revoke(id)))
            .WithSummary("Revoke it, which ends its connection");
    }

    private static Enrolled Enrol(
        NewTerminal given, City city, Enrolment enrolment, SignPainter painter, TimeProvider time)
    {
        var file = new ConfigurationFile(
            AddressesOf(city, given.Spare), NetworksOf(given.Networks), given.SignBearingDegrees, painter,
            time.GetUtcNow());
        EnrolledTerminal terminal = enrolment.Enrol(city.Numbered(given.Shelter).Number, given.Id, file.Addresses);
        return new Enrolled(terminal.Id, TerminalConfiguration.FileName, file.Encode(terminal), file.WarningWords);
    }

    private static EnrolledFleet EnrolAll(
        NewFleet given, Coordinator coordinator, Enrolment enrolment, SignPainter painter, TimeProvider time)
    {
        var file = new ConfigurationFile(
            AddressesOf(coordinator.City, given.Spare), NetworksOf(given.Networks), null, painter, time.GetUtcNow());
        var ids = new List<string>();
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, byte[] content)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }

            enrolment.EnrolAll(file.Addresses, given.ReissueUnheard, terminal =>
            {
                Add($"{terminal.FolderName}/{TerminalConfiguration.FileName}", file.Encode(terminal));
                ids.Add(terminal.Id);
            });
            Add(TerminalLabels.FileName, TerminalLabels.Page(ids, coordinator.City));
        }

        return new EnrolledFleet(ids, "terminals.zip", bytes.ToArray(), file.WarningWords);
    }

    private static Addresses AddressesOf(City city, string? spare)
    {
        Addresses addresses = city.Addresses ?? throw new InvalidOperationException("The host has not started.");
        return spare is null ? addresses : addresses with { SpareHost = spare };
    }

    private static (string, string)[] NetworksOf(WifiChoice?[]? networks) =>
    [
        .. (networks ?? []).Select(network =>
            network is null ? throw new InputException("A network cannot be null.") : (network.Name, network.Password)),
    ];

    /// <param name="SignBearingDegrees">The way the sign's face points, clockwise from north.</param>
    /// <param name="Spare">Another name or address of the coordinator.</param>
    private sealed record NewTerminal(
        int Shelter,
        string? Id = null,
        WifiChoice?[]? Networks = null,
        int? SignBearingDegrees = null,
        string? Spare = null);

    /// <param name="ReissueUnheard">Terminals that have never reported get new files too.</param>
    private sealed record NewFleet(WifiChoice?[]? Networks = null, string? Spare = null, bool ReissueUnheard = false);

    private sealed record EnrolledFleet(
        IReadOnlyList<string> Ids, string FileName, byte[] File, IReadOnlyList<string> Warnings);

    private sealed record WifiChoice(string Name, string Password);

    private sealed record Enrolled(string Id, string FileName, byte[] File, IReadOnlyList<string> Warnings);
}
