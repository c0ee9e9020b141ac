// What every screen of the console is built from: words, time, the API, the session, live data and components.
export { ApiError, api, queryClient, useAction, useApi } from './api';
export { Button, ButtonLink } from './button';
export { serverNow, useNow } from './clock';
export { Dialog, FormEnd } from './dialog';
export { Field } from './field';
export { Icon, type IconName } from './icon';
export { Card, Notice, Page, Tag } from './layout';
export { DataTag, LevelBadge, LevelShape } from './level';
export { LEVELS, rankOf, shownLevel, useLevelWords, type Data, type Level } from './levels';
export { Outdated, useBoard, useConnection, useSite, useSites, type Board, type BoardSite } from './live';
export { setLocale, setTheme, useLocale, useTheme, type Locale } from './preferences';
export { refreshSession, useSession, type Role, type Session } from './session';
export { Empty, ErrorState, Loaded, Loading } from './states';
export { Tabs } from './tabs';
export { Age, Time } from './time';
export { formatAge, formatNumber, formatSpan, formatTime } from './format';
export { byName, defineWords, useWords } from './words';
