// A git.exe for Wine that hands its work to the host's git, through git.sh. Wine's pipes do not reach a Linux program,
// so the three streams go through files. All paths must be on drive Z:, which is the host's root.

#include <direct.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

typedef LONG(WINAPI *Spawn)(char *const words[], int wait);

// The text as UTF-8, with a path such as Z:\tmp\a turned into /tmp/a.
static char *for_host(const wchar_t *wide) {
  int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
  char *text = malloc(size);
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
  for (char *path = strstr(text, "Z:"); path; path = strstr(path + 1, "Z:")) {
    if (path[2] != '\\' && path[2] != '/') continue;
    memmove(path, path + 2, strlen(path + 2) + 1);
    for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\')) *slash = '/';
  }
  return text;
}

static void copy(FILE *from, FILE *to) {
  char buffer[65536];
  size_t size;
  while ((size = fread(buffer, 1, sizeof buffer, from))) fwrite(buffer, 1, size, to);
  fclose(from);
  fclose(to);
}

int wmain(int count, wchar_t **args, wchar_t **variables) {
  wchar_t temporary[MAX_PATH], streams[3][MAX_PATH];
  GetTempPathW(MAX_PATH, temporary);
  int variable_count = 0;
  while (variables[variable_count]) variable_count++;

  char **words = calloc(count + variable_count + 8, sizeof *words), **next = words;
  *next++ = "/usr/bin/env";
  for (int i = 0; i < variable_count; i++) {
    if (variables[i][0] != '=' && _wcsnicmp(variables[i], L"PATH=", 5)) *next++ = for_host(variables[i]);
  }
  *next++ = "sh";
  *next++ = SCRIPT;
  *next++ = for_host(_wgetcwd(NULL, 0));
  for (int i = 0; i < 3; i++) {
    _setmode(i, _O_BINARY);
    GetTempFileNameW(temporary, L"git", 0, streams[i]);
    *next++ = for_host(streams[i]);
  }
  for (int i = 1; i < count; i++) *next++ = for_host(args[i]);

  copy(stdin, _wfopen(streams[0], L"wb"));
  Spawn spawn = (Spawn)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
  int code = spawn(words, TRUE);
  copy(_wfopen(streams[1], L"rb"), stdout);
  copy(_wfopen(streams[2], L"rb"), stderr);
  for (int i = 0; i < 3; i++) DeleteFileW(streams[i]);
  return code;
}
