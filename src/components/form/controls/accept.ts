/** What a system says of a file whose ending it does not know. */
const UNKNOWN = ['', 'application/octet-stream', 'application/unknown', 'application/x-download'];

const EXCEL = 'application/vnd.ms-excel';
const OFFICE = 'application/vnd.openxmlformats-officedocument';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument';
const ZIP = 'application/zip application/x-zip-compressed application/x-zip';

/** Endings, the names of their media type, and the other types that systems give to such files. */
const KINDS: [endings: string, names: string, mistakes?: string][] = [
  [
    'csv',
    'text/csv text/x-csv application/csv application/x-csv text/comma-separated-values',
    `${EXCEL} text/plain`,
  ],
  ['tsv', 'text/tab-separated-values', `${EXCEL} text/plain`],
  ['txt text log', 'text/plain'],
  ['md markdown', 'text/markdown text/x-markdown', 'text/plain'],
  ['htm html', 'text/html'],
  ['js mjs', 'text/javascript application/javascript application/x-javascript', 'text/plain'],
  ['json', 'application/json text/json', 'text/plain'],
  ['xml', 'application/xml text/xml', 'text/plain'],
  ['yaml yml', 'application/yaml application/x-yaml text/yaml text/x-yaml', 'text/plain'],
  ['ics', 'text/calendar', 'text/plain'],
  ['vcf', 'text/vcard text/x-vcard text/directory', 'text/plain'],
  ['eml', 'message/rfc822'],
  ['pdf', 'application/pdf application/x-pdf application/acrobat'],
  ['rtf', 'application/rtf text/rtf', 'application/msword'],
  ['doc', 'application/msword'],
  ['xls', `${EXCEL} application/msexcel application/x-msexcel`],
  ['ppt', 'application/vnd.ms-powerpoint'],
  ['docx', `${OFFICE}.wordprocessingml.document`, `application/msword application/wps-office.docx ${ZIP}`],
  ['xlsx', `${OFFICE}.spreadsheetml.sheet`, `${EXCEL} application/wps-office.xlsx ${ZIP}`],
  [
    'pptx',
    `${OFFICE}.presentationml.presentation`,
    `application/vnd.ms-powerpoint application/wps-office.pptx ${ZIP}`,
  ],
  ['odt', `${OPEN_DOCUMENT}.text`, ZIP],
  ['ods', `${OPEN_DOCUMENT}.spreadsheet`, ZIP],
  ['odp', `${OPEN_DOCUMENT}.presentation`, ZIP],
  ['zip', ZIP, 'application/x-compressed'],
  ['gz tgz', 'application/gzip application/x-gzip', 'application/x-compressed'],
  ['tar', 'application/x-tar'],
  ['7z', 'application/x-7z-compressed', 'application/x-compressed'],
  ['rar', 'application/vnd.rar application/x-rar-compressed application/x-rar', 'application/x-compressed'],
  ['jpg jpeg jfif', 'image/jpeg image/jpg image/pjpeg'],
  ['png', 'image/png image/x-png'],
  ['gif', 'image/gif'],
  ['webp', 'image/webp'],
  ['avif', 'image/avif'],
  ['heic heif', 'image/heic image/heif'],
  ['tif tiff', 'image/tiff'],
  ['bmp', 'image/bmp image/x-ms-bmp'],
  ['ico', 'image/vnd.microsoft.icon image/x-icon'],
  ['svg', 'image/svg+xml'],
  ['mp3', 'audio/mpeg audio/mp3'],
  ['wav', 'audio/wav audio/x-wav audio/wave audio/vnd.wave'],
  ['m4a', 'audio/mp4 audio/x-m4a audio/m4a'],
  ['flac', 'audio/flac audio/x-flac'],
  ['ogg oga opus', 'audio/ogg', 'video/ogg application/ogg'],
  ['mp4 m4v', 'video/mp4 video/x-m4v'],
  ['avi', 'video/x-msvideo video/avi'],
  ['mkv', 'video/matroska video/x-matroska'],
];

/** The media types that a file counts as: the given one and, if that fits its ending, the ending's. */
function typesOf(name: string, type: string): string[] {
  const ending = name.includes('.') ? name.slice(name.lastIndexOf('.') + 1) : '';
  const [, names, mistakes] = KINDS.find(([endings]) => endings.split(' ').includes(ending)) ?? [];
  const own = names?.split(' ') ?? [];
  return [...own, ...(mistakes?.split(' ') ?? []), ...UNKNOWN].includes(type) ? [type, ...own] : [type];
}

/** Whether the file fits the list in an `accept` attribute. */
export function isAccepted(accept: string, file: { name: string; type: string }): boolean {
  const name = file.name.toLowerCase();
  const types = typesOf(name, file.type.toLowerCase());
  return accept
    .toLowerCase()
    .split(',')
    .map((wanted) => wanted.trim())
    .some((wanted) => {
      if (wanted.startsWith('.')) return name.endsWith(wanted);
      if (wanted === '*/*') return true;
      return types.some((type) =>
        wanted.endsWith('/*') ? type.startsWith(wanted.slice(0, -1)) : type === wanted,
      );
    });
}
