import {
  Activity,
  CirclePlay,
  Columns2,
  FileText,
  Grid3x3,
  type LucideIcon,
  Ruler,
  Users,
} from "lucide-preact";
import type { FunctionComponent } from "preact";
import { CompareView } from "../views/compare/compare-view.tsx";
import { LiveView } from "../views/live/live-view.tsx";
import { MaskView } from "../views/mask/mask-view.tsx";
import { PlaybackView } from "../views/playback/playback-view.tsx";
import { ReportView } from "../views/report/report-view.tsx";
import { RidersView } from "../views/riders/riders-view.tsx";
import { SitBonesView } from "../views/sitbones/sitbones-view.tsx";

interface ViewEntry {
  readonly path: string;
  readonly title: string;
  readonly icon: LucideIcon;
  readonly needsMat: boolean;
  readonly View: FunctionComponent<{ item: string | undefined }>;
}

export const VIEWS: readonly [ViewEntry, ...ViewEntry[]] = [
  { path: "live", title: "Live", icon: Activity, needsMat: true, View: LiveView },
  { path: "compare", title: "Compare", icon: Columns2, needsMat: false, View: CompareView },
  { path: "playback", title: "Playback", icon: CirclePlay, needsMat: false, View: PlaybackView },
  { path: "sitbones", title: "Sit bones", icon: Ruler, needsMat: true, View: SitBonesView },
  { path: "riders", title: "Riders", icon: Users, needsMat: false, View: RidersView },
  { path: "mask", title: "Mask", icon: Grid3x3, needsMat: true, View: MaskView },
  { path: "report", title: "Report", icon: FileText, needsMat: false, View: ReportView },
];
