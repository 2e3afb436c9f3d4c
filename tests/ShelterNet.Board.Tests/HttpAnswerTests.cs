using System.Net;
using System.Net.Sockets;
using System.Text;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

/// <summary>The board's own HTTP client against what a proxy or a failing server may send.</summary>
public class HttpAnswerTests
{
    [Theory]
    [InlineData(true, "HTTP/1.1 204 No Content\r\n\r\n")]
    [InlineData(true, "HTTP/1.0 200 OK\r\nServer: プロキシ\r\nCONTENT-LENGTH:  3 \r\n\r\nend")]
    [InlineData(false, "HTTP/1.1 200 OK\r\nContent-Length: 30\r\n\r\ncut short")]
    [InlineData(false, "HTTP/1.1 200 OK\r\nContent-Length: 4097\r\n\r\n")]
    [InlineData(false, "HTTP/1.1 200 OK\r\nContent-Length: -1\r\n\r\n")]
    [InlineData(false, "HTTP/1.1 200 OK\r\nX-Content-Length: 0\r\n\r\n")]
    [InlineData(false, "HTTP/1.1 302 Found 200\r\nLocation: /sign-in\r\nContent-Length: 0\r\n\r\n")]
    [InlineData(false, "HTTP/1.1 503 Busy\r\nContent-Length: 204\r\n\r\n")]
    [InlineData(false, "HTTP/1.1 204 No Content\r\n")]
    [InlineData(false, "")]
    public async Task Only_a_whole_answer_of_200_or_204_counts_as_being_heard(bool heard, string answer)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var port = ((IPEndPoint)server.LocalEndpoint).Port;
        var requests = new List<string>();
        var serving = Task.Factory.StartNew(() => Serve(server, answer, requests), TaskCreationOptions.LongRunning);
        var configuration = Boards.Configuration();
        configuration.ReportUrl = $"http://localhost:{port}/api/terminal/report";
        using var board = Boards.Off(configuration).Started();

        board.Run(20_000);
        server.Stop();
        await Assert.ThrowsAnyAsync<Exception>(() => serving);

        Assert.Equal(heard, !board.IsLit(Lamps.Offline));
        Assert.StartsWith($"POST /api/terminal/report HTTP/1.1\r\nHost: localhost:{port}\r\n", requests[0]);
        Assert.InRange(board.Network.OpenSockets, 0, 1);
    }

    private static void Serve(TcpListener server, string answer, List<string> requests)
    {
        while (true)
        {
            using var client = server.AcceptSocket();
            var request = new byte[8192];
            requests.Add(Encoding.UTF8.GetString(request, 0, client.Receive(request)));
            client.Send(Encoding.UTF8.GetBytes(answer));
        }
    }
}
